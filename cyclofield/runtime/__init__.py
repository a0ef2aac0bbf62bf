"""What every layer needs: options, limits, errors, jobs and their progress, and executors."""
