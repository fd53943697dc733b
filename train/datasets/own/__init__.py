"""A user's own labelled handwriting, in the layouts that `ocrcore-train fit` takes."""
