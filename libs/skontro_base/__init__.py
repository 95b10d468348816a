"""What every other library may need: the error for users, asyncio signals, private folders and SQLite."""
