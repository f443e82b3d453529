"""MediK: a description that starts at `medik.asd`, and the host that answers `extern`."""
