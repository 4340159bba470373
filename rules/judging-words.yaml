# Words that judging reads. Case does not matter. They count toward the hash of every pack.

# In the place of an entry's lot, these could mean the lot offered or that of the row above.
no_lot_number: [same, same lot, same as above, as above, see above, ditto, '"', this, this lot,
  flight lot, subject lot, production lot, shipped lot, current lot]

# For `remark.counted`: the failures in "there were 3 rejects", but not in "3 rejects allowed".
zero: [none, nil, zero, "no"]
counts_failures: [failures, failure, failed, fails, fail, rejects, reject, rejected, rej, defects,
  defect, defectives, defective, ng, f]
counts_passed: [passed, pass, passes, passing, accepted, good, ok, out]
survived: [survived, completed]
counted_things: [pcs, pc, pieces, piece, units, unit, ea, parts, part, devices, qty, quantity,
  observed, found, noted, detected]
before_a_count: [had, with, were, was, and, but, only, found, showed, total of]
after_a_limit: [allowed, allowable, permitted, max, maximum]
