import { useEffect, useEffectEvent } from 'react';

/**
 * Has the host look again at files that the user may have changed by hand: now, and each time that they come back to the
 * window. It is only a glance, so a failure is left for whatever next uses those files to report.
 */
export function useReview(review: () => Promise<unknown>, subject: string): void {
  const look = useEffectEvent(() => void review().catch(() => {}));
  useEffect(() => {
    const onFocus = () => look();
    look();
    window.addEventListener('focus', onFocus);
    return () => window.removeEventListener('focus', onFocus);
  }, [subject]);
}
