"""The colours of all drawings and charts."""

BLUE = "#1565c0"
RED = "#c62828"
ORANGE = "#e07b00"
GREY = "#555555"
PURPLE = "#7b1fa2"
