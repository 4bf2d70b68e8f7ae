"""The benchmarks. Each builds an instance, scores a model and draws it."""
