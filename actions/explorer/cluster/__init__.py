"""One exhaustive search on the workers of a Dask cluster, partitioned by state.

It follows Stern and Dill, "Parallelizing the Murφ Verifier". Each worker owns the states whose hash falls to
it, expands them as the local search would, and sends each successor to its owner. They trade batches in
supersteps. Scheduling, transport and supervision are Dask's.

| Where | Modules |
| --- | --- |
| on the client | `connection`, `workers`, `search`, `gathering` |
| on each worker | `partition`, `peeling` |
| on both | `shipping`, `hosts`, `translation` |
"""
