subgrad_bundled_plugin(terms-methods toolkit-solvers toolkit-terms)
