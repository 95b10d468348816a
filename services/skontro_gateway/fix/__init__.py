"""The gateway's FIX 4.4 application. docs/fix.md describes it for participants."""
