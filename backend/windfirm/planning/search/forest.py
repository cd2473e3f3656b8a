"""A scikit-learn random forest, flattened to arrays so that it predicts in a kernel and stores as data."""

from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from windfirm.arrays import Floats, Ints
from windfirm.kernels import kernel

_TREES = 48
_LEAF = -1


class Forest(NamedTuple):
    roots: Ints
    children: Ints  # [node, (at or below the threshold, above it)]
    feature: Ints
    threshold: Floats
    value: Floats


def fit_forest(features: Floats, targets: Floats, seed: int) -> Forest:
    # Importing scikit-learn takes a second, which runs that train nothing are spared.
    from sklearn.ensemble import RandomForestRegressor

    regressor = RandomForestRegressor(_TREES, min_samples_leaf=3, max_features=0.5, random_state=seed)
    return flatten(regressor.fit(features, targets).estimators_)


def fit_ridge(terms: Floats, targets: Floats, penalty: float) -> Floats:
    """The weight of each term."""
    from sklearn.linear_model import Ridge

    with threadpool_limits(1):  # more threads would sum in another order
        return Ridge(penalty, fit_intercept=False, solver="cholesky").fit(terms, targets).coef_


def flatten(estimators: list) -> Forest:
    trees = [estimator.tree_ for estimator in estimators]
    roots = np.cumsum([0, *(tree.node_count for tree in trees[:-1])])
    children = [np.column_stack([tree.children_left, tree.children_right]) for tree in trees]
    return Forest(
        roots=roots,
        children=np.vstack(
            [
                np.where(pairs == _LEAF, _LEAF, pairs + root)
                for pairs, root in zip(children, roots, strict=True)
            ]
        ),
        feature=np.concatenate([tree.feature for tree in trees]).astype(np.int64),
        threshold=np.concatenate([tree.threshold for tree in trees]),
        value=np.concatenate([tree.value.ravel() for tree in trees]),
    )


@kernel
def predict(forest: Forest, features: Floats) -> Floats:
    children, feature, threshold = forest.children, forest.feature, forest.threshold
    predictions = np.zeros(len(features))
    for root in forest.roots:
        for row in range(len(features)):
            node = root
            while children[node, 0] != _LEAF:
                # scikit-learn compares features in single precision.
                node = children[node, int(np.float32(features[row, feature[node]]) > threshold[node])]
            predictions[row] += forest.value[node] / len(forest.roots)
    return predictions
