subgrad_bundled_plugin(reports toolkit-output toolkit-charts)
