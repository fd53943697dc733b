"""The sub-commands of `ocrcore-train`: their arguments, and what they print."""
