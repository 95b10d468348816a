"""Reports that are read from the store, for the console and the command line alike."""
