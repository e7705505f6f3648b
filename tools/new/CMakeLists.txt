subgrad_tool(tool-new)
