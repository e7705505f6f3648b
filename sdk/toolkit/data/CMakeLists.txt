subgrad_toolkit_part(data text)
