subgrad_toolkit_part(sum terms text)
