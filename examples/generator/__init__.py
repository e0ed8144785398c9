"""Models the examples: `python3 -m examples.generator` from the root of the checkout."""
