"""What the gateway and the market-maker adapter share: acceptors, logons, sessions, turns and stored reports."""
