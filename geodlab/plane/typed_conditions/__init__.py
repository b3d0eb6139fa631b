"""Conditions and weight functions as a student writes them. What is typed is only read, and never run."""
