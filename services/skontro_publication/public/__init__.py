"""What the public sees. All of it comes from a view that learns each record only after the public delay (P2)."""
