"""What answers the front end, in any host. It imports neither Jupyter nor matplotlib."""
