"""One module for each stage of the workflow: a task in, the contents of files out."""
