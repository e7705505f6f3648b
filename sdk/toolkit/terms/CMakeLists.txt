subgrad_toolkit_part(terms)
