"""What each strategy averts and costs, and which is worth its cost."""
