"""Making the suite's baselines and its page. `python -m benchmarks.suite --help` lists the steps."""
