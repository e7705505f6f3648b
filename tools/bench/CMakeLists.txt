subgrad_tool(tool-bench tool-child)
