"""Our side of every comparison: the default features and a linear SVM, with nothing between."""

from sklearn.svm import LinearSVC

from ocrcore.basics.arrays import Bytes, Floats
from ocrcore.shape.features import FeatureSettings, extract
from ocrcore.shape.isolated import ink_stack

NOTE = "Ours: ocrcore's features and a linear SVM, on the same split."


def features(pictures: Bytes) -> Floats:
    return extract(ink_stack(pictures), FeatureSettings())


def svm() -> LinearSVC:
    """The same for every protocol, so that nothing is fitted to a test part."""
    return LinearSVC(C=3, dual=True, tol=0.01, random_state=0)
