subgrad_bundled_plugin(general-sets toolkit-data toolkit-hull common-comparisons)
