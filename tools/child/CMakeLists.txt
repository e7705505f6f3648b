subgrad_tool(tool-child)
