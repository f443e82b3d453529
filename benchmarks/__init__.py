"""Speed, as ratios beside a baseline in one run. `python -m benchmarks [SUITE ...]` runs them."""
