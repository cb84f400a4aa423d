# Warnings and explanations in Indonesian, by their code.
# Model-written.
{}
