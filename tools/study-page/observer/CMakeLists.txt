subgrad_bundled_plugin(study-report study-page toolkit-output)
