subgrad_toolkit_part(projector hull)
