# The words of the library's models, targets and default config in Indonesian.
# Model-written.
{}
