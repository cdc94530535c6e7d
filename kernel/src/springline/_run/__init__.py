"""Running: plugins, bridges, the runner and comparisons of its results."""
