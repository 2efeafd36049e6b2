import { useEffect } from 'react';
import { IconButton } from '../ui/Icon';
import { notify, useNotices } from './notices';
import { useStorage } from './storage';

const TROUBLES = {
  full: "This browser's storage is full. Download your work, or delete projects from the list to make room.",
  blocked: 'This browser blocks storage for this site. Download your work before you close the page.',
};

const library = () => import('./library');

export function NoticeBar() {
  const trouble = useStorage((state) => state.trouble);
  const notices = useNotices();
  // Fetched now, so that the download does not depend on the network later.
  useEffect(() => void (trouble && library().catch(() => undefined)), [trouble]);
  return (
    <>
      {trouble && (
        <p className="page-notice error" role="alert">
          <span>
            <strong>Your work is not being saved.</strong> {TROUBLES[trouble]}
          </span>
          <button onClick={() => void library().then(({ downloadUnsaved }) => downloadUnsaved())}>
            Download
          </button>
        </p>
      )}
      {Object.entries(notices).map(
        ([topic, notice]) =>
          notice && (
            <p key={topic} className="page-notice warning" role="alert">
              <span>{notice.text}</span>
              {notice.action && (
                <button
                  onClick={() => {
                    notify(topic, undefined);
                    notice.action![1]();
                  }}
                >
                  {notice.action[0]}
                </button>
              )}
              <IconButton icon="close" label="Dismiss" onClick={() => notify(topic, undefined)} />
            </p>
          ),
      )}
    </>
  );
}
