"""What people and programs read: certificates, terminal text, matrices, orders and forms."""
