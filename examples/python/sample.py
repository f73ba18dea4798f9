if a:
    while (b,
  1_0.e-3j):
        Rb'\'' \
            """x
"y"."""

  # note
c
