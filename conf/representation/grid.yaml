# Every unknown of the problem itself
