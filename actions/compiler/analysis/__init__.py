"""What is known of an action: at a glance, and by inference."""
