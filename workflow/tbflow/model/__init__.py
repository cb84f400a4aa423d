"""The model file, its checks, and the symbolic system that it stands for."""
