"""What unusable training data raises."""

from ocrcore.basics.errors import OcrError


class DataError(OcrError):
    """Training or test data is damaged, or not in the expected format."""


class MissingDataError(DataError):
    """A set is not on this machine and cannot be downloaded."""
