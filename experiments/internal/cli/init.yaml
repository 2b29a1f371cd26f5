# An lcalab experiment. `lcalab run FILE --dry-run` shows its sizes and cost, and
# `lcalab list` the problems, solvers and families. Running it again after an
# edit does only the trials that are new. Remove a leading # to use a key.

title: My experiment
question: Do the probe counts grow as the theory says?
seed: 1
# caps: {probes: 4e9, memory: 2GiB}   # a dearer query is stopped and stored as capped

# A sweep needs only its problem and the problem's parameter. A list in tree, k,
# family, solver, model, budget or an option gives a series for each combination.
sweeps:
  - problem: hc                       # `lcalab list` names the others
    tree: [1/3, (. o)]                # a fraction, or a tree: . is empty, o is a leaf
    family: hard                      # or with options: {name: skewed, gamma: [0.2, 0.4]}
    solver: lazy                      # or {name: paper, sample: 2}
    n: {probes: 1e5, points: 8}       # sizes up to where a query costs 1e5 probes
    trials: 8                         # for each size
    # model: lca                      # allows far probes; the default is volume
    # queries: root                   # or sample (the default), or all

  - problem: ptl
    k: 2
    n: {from: 2^40, to: 2^80, points: 6}   # or a list; each size is a ceiling
    trials: 2
    # expect: log^3 n                 # a conjecture to test in place of the theory
    # tolerance: 0.1                  # a tighter verdict
    # budget: [0.5x, 1x-1, 1000]      # stop each query; x is the lower bound
