subgrad_toolkit_part(text)
