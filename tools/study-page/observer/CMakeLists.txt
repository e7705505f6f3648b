subgrad_optional_plugin(study-report FOUND TRUE COMPONENTS observer:study-report LINK study-page toolkit-output)
