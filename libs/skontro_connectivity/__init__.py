"""What the gateway and the market-maker adapter share: acceptors, logons, turns and stored reports."""
