"""Regularized Gauss-Newton steps by conjugate gradients, at a cost in proportion to the Jacobian's entries."""

import numpy as np
from scipy import sparse

from seisbench.core.space import Array


class SparseSteps:
    """Solves (JᵀJ + μ LᵀL) x = b for any μ, without forming JᵀJ or J Jᵀ.

    Parameters
    ----------
    jacobian
        J, shape (data, unknowns).
    roughness
        L, shape (terms, unknowns).
    """

    def __init__(self, jacobian: sparse.csr_array, roughness: sparse.csr_array) -> None:
        self._jacobian, self._transposed = jacobian, jacobian.T
        self._curvature = sparse.csr_array(roughness.T @ roughness)
        self._coverage = np.bincount(jacobian.indices, jacobian.data**2, jacobian.shape[1])
        self._stiffness = self._curvature.diagonal()

    @property
    def balance(self) -> float:
        """The μ at which both terms have the same trace."""
        return float(self._coverage.sum() / (self._stiffness.sum() or 1.0)) or 1.0

    def solve(self, right: Array, weight: float, iterations: int) -> Array:
        """x by conjugate gradients with the diagonal as preconditioner. An unknown that neither term sees gets 0.

        Parameters
        ----------
        right
            b, shape (unknowns,).
        weight
            μ.
        iterations
            The most that are done.
        """
        from scipy.sparse.linalg import LinearOperator, cg

        diagonal = self._coverage + weight * self._stiffness
        inverse = sparse.diags_array(np.divide(1, diagonal, out=np.zeros(right.size), where=diagonal > 0))
        normal = LinearOperator(
            inverse.shape,
            lambda x: self._transposed @ (self._jacobian @ x) + weight * (self._curvature @ x),
            dtype=float,
        )
        return cg(normal, right * (diagonal > 0), rtol=1e-8, maxiter=iterations, M=inverse)[0]

    def freedoms(self, probes: Array, weight: float, iterations: int) -> float:
        """The trace of the influence matrix A = J (JᵀJ + μ LᵀL)⁻¹ Jᵀ, as the mean of zᵀA z (Hutchinson's estimate).

        Parameters
        ----------
        probes
            Rows z of random signs, shape (count, data).
        weight, iterations
            As for `solve`.
        """
        pulled = [self._transposed @ probe for probe in probes]
        return float(np.mean([right @ self.solve(right, weight, iterations) for right in pulled]))

    def resolved(self, change: Array, weight: float, iterations: int) -> Array:
        """What an inversion of exact data recovers of a small change in the model: (JᵀJ + μ LᵀL)⁻¹ JᵀJ times it.

        Parameters
        ----------
        change
            Shape (unknowns,).
        weight, iterations
            As for `solve`.
        """
        return self.solve(self._transposed @ (self._jacobian @ change), weight, iterations)
