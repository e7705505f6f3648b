subgrad_bundled_plugin(sum toolkit-sum)
