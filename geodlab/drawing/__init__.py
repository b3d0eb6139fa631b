"""A drawing as a value, and its two painters. Only `on_matplotlib` needs matplotlib."""
