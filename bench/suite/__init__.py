"""The driver behind scripts/bench: it runs the programs in build/ and turns their figures into tables and charts."""
