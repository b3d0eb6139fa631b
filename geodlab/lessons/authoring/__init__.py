"""The builder, which turns the topics' texts into the notebooks of both languages. It is run in a checkout."""
