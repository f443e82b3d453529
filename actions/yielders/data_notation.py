"""Standard data notation, which every machine has."""

from actions.yielders.approximations import approximations
from actions.yielders.characters import characters
from actions.yielders.collections import collections
from actions.yielders.numbers import numbers
from actions.yielders.sequences import sequences
from actions.yielders.sorts import sorts
from actions.yielders.trees import trees
from actions.yielders.truth_values import truth_values

DATA_NOTATION = (truth_values, numbers, sequences, collections, sorts, approximations, characters, trees)
