"""The lessons, one folder for each topic, and what the topics share."""
