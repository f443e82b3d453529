"""One performance of an action: taking the steps, recording them, and saying how it ended."""
