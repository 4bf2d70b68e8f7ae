"""Speed and memory targets, each measured against its yardstick in one run: `python -m benchmarks.ratios`."""
